"""satpodium schema"""


def schema() -> None:
    """Print the JSON Schema of rules.yaml, for editors."""
    from satpodium.cli._console import print_json
    from satpodium.edition._rules_file import rules_schema

    print_json(rules_schema())
