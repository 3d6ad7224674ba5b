def said(cut, words):
    """The parts of the one remark that has these words."""
    (remark,) = [remark for remark in cut.remarks if words in remark.text]
    return remark.parts


def named(cut, name):
    return [strake for strake in cut.section.strakes if strake.name.split(" (")[0] == name]
