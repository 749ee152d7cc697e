"""Changing YAML text in place."""

import pytest

from satpodium.common.yaml_edit import SharedValueError, with_value, without


@pytest.mark.parametrize(
    ("before", "keys", "after"),
    [
        ("A: old  # why\nb: 1\n", "a", "A: new  # why\nb: 1\n"),
        ("a:\nb: 1\n", "a", "a: new\nb: 1\n"),
        ("a: >\n  long\n  text\n\n# why\nb: 1\n", "a", "a: new\n\n# why\nb: 1\n"),
        ("a:\n- x\n- y\n# why\nb: 1", "a", "a:\n  new\n# why\nb: 1"),
        ("a:\n  x: 1  # one\n\n# why\nb: 1\n", "ac", "a:\n  x: 1  # one\n  c: new\n\n# why\nb: 1\n"),
        ("a: {x: 1}  # why\n", "ac", "a: {x: 1, c: new}  # why\n"),
        ("a: {}\n", "ac", "a: {c: new}\n"),
        ("a: {x, y}\n", "axc", "a: {x: {c: new}, y}\n"),
        ("a:  # why\nb: 1\n", "ac", "a: {c: new}  # why\nb: 1\n"),
        ("# a: yours\nb: 1\n", "a", "# a: yours\na: new\nb: 1\n"),
        ("b:\n# a: yours\n# more\n  c: 1\n", "a", "b:\n# a: yours\n# more\n  c: 1\na: new\n"),
        ("  b: 1\n", "a", "  b: 1\n  a: new\n"),
        ("b: 1\n...\n", "axy", "b: 1\na:\n  x: {y: new}\n"),
        ("", "a", "a: new\n"),
    ],
)
def test_setting_a_value_leaves_the_rest(before, keys, after):
    assert with_value(before, list(keys), "new") == after


@pytest.mark.parametrize(
    ("before", "keys", "after"),
    [
        ("a:\n  x: 1\n# why\nb: 1\n", "a", "# why\nb: 1\n"),
        ("a: {x: 1, y: 2}\n", "ax", "a: {y: 2}\n"),
        ("a: {x: 1, y: 2}\n", "ay", "a: {x: 1}\n"),
        ("a:\n- x: 1\n  y: 2\n", "a0x", "a:\n-\n  y: 2\n"),
        ("a: 1\n", "b", "a: 1\n"),
    ],
)
def test_removing_a_setting_leaves_the_rest(before, keys, after):
    assert without(before, list(keys)) == after


@pytest.mark.parametrize("key", ["a", "b"])
def test_a_shared_value_is_not_changed_for_both(key):
    with pytest.raises(SharedValueError):
        with_value("a: &same 1\nb: *same\n", [key], "2")
