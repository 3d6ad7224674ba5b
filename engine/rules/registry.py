"""Every rule set that Midship knows. A new one is added here, and its factors to `Criteria`."""

from engine.errors import require_choice
from engine.loads.design import BY_TYPE, LoadSettings
from engine.loads.rule import LoadRule
from engine.rules.csr import Csr
from engine.rules.navy_lrfd import NavyLrfd
from engine.rules.rule_set import CheckGroup, RuleSet
from engine.rules.s11 import S11
from engine.rules.s11a import S11A
from engine.ship import Ship

# The first that is meant for a ship is its usual one, so the general rule comes last.
RULE_SETS: dict[str, RuleSet] = {each.key: each for each in (Csr(), S11A(), NavyLrfd(), S11())}
LOAD_RULES = {each.loads.key: each.loads for each in RULE_SETS.values()}
CHECK_SETS = {group.key: group.title for each in RULE_SETS.values() for group in each.groups}


def usual_rule_set(ship: Ship) -> RuleSet:
    return next(each for each in RULE_SETS.values() if each.is_meant_for(ship))


def load_rule(rule_set: RuleSet, settings: LoadSettings) -> LoadRule:
    require_choice(settings.rule, (BY_TYPE, *LOAD_RULES), "rule")
    return rule_set.loads if settings.rule == BY_TYPE else LOAD_RULES[settings.rule]


def check_group(key: str, rule_set: RuleSet) -> CheckGroup:
    """The rule set's own version of a group, or else that of the most general set which has one."""
    return next(
        group
        for each in (rule_set, *reversed(RULE_SETS.values()))
        for group in each.groups
        if group.key == key
    )
