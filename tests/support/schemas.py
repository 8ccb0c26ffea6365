"""Validating against the standards' schemas. They are not ours to ship, so $TERMHOUSE_SCHEMAS names their folder."""

import os
from functools import cache
from pathlib import Path

import pytest
from lxml import etree

needs_schemas = pytest.mark.skipif("TERMHOUSE_SCHEMAS" not in os.environ, reason="$TERMHOUSE_SCHEMAS is not set")


@cache
def _validator(name):
    path = str(Path(os.environ["TERMHOUSE_SCHEMAS"], name))
    return etree.DTD(path) if name.endswith(".dtd") else etree.RelaxNG(file=path)


def assert_valid(path, schema):
    _validator(schema).assertValid(etree.parse(str(path), etree.XMLParser(resolve_entities=False)))
