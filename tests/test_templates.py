import pytest

from termhouse.engine.catalogue import Catalogue
from termhouse.engine.templates import Templates
from termhouse.errors import TermhouseError


def test_a_fault_names_only_the_template_that_holds_it(tmp_path):
    (tmp_path / "outer.sql").write_text("from {{ ref('inner') }}")
    (tmp_path / "inner.sql").write_text("select 1\nfrom {{ maker_of('zzzz') }}")

    def ref(name):
        return Templates().render(tmp_path / f"{name}.sql", ref=ref, maker_of=Catalogue().maker_of)

    with pytest.raises(TermhouseError) as caught:
        ref("outer")
    assert str(caught.value) == (
        f"{tmp_path / 'inner.sql'}, line 2: There is no model named `zzzz`. `termhouse render` lists the models."
    )
