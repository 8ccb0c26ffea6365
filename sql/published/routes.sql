-- The language pairs that this file can answer, and how.
-- One row per direction and route.
--   via: The pivot language, or null for a corpus of the pair itself.

with routes (lang_a, lang_b, via) as (
    values
    {% for (lang_a, lang_b), via in routes %}
    ({{ lang_a | literal }}, {{ lang_b | literal }}, cast({{ via | literal }} as varchar)){{ ',' if not loop.last }}
    {% endfor %}
    {% if not routes %}
    (cast(null as varchar), cast(null as varchar), cast(null as varchar))
    {% endif %}
)

select
    lang_a as source_lang,
    lang_b as target_lang,
    via
from routes
where lang_a is not null
union all
select
    lang_b as source_lang,
    lang_a as target_lang,
    via
from routes
where lang_a is not null
order by source_lang, target_lang, via
