-- The listed term that each text stands for. The language's own small letters are tried first: Turkish `SINIR` is
-- `sınır` before it is `sinir`.
{% set spellings = [with_own_small_letters('text', lang), 'text'] | unique | list %}
with texts (text) as (
    select unnest({{ texts | literal }})
),

asked as (
    {% for spelling in spellings %}
    {{ 'union all' if not loop.first }}
    select
        text,
        {{ text_key(spelling) }} as term_key,
        {{ loop.index }} as attempt
    from texts
    {% endfor %}
),

term_keys as (
    select * from extraction.term_keys
    where
        lang = {{ lang | literal }}
        and pair in {{ pairs | literal }}
        {% if texts | length == 1 and spellings | length == 1 %}
        and term_key = {{ text_key(texts[0] | literal) }}
        {% endif %}
)

select
    asked.text,
    min_by(
        term_keys.phrase_id, (asked.attempt, term_keys.priority, -term_keys.frequency, term_keys.phrase_id)
    ) as phrase_id
from asked
inner join term_keys on asked.term_key = term_keys.term_key
group by asked.text
