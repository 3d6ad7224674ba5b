"""Tables in and out: text files, workbooks and the clipboard."""
