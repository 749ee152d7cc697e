"""satpodium schema"""


def schema() -> None:
    """Print the JSON Schema of rules.yaml, for editors."""
    from satpodium.cli.console import print_json
    from satpodium.edition.rules_schema import rules_schema

    print_json(rules_schema())
