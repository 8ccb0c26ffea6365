-- The listed term that each text stands for.
with asked (text) as (
    select unnest({{ texts | literal }})
),

term_keys as (
    select * from extraction.term_keys
    where
        lang = {{ lang | literal }}
        and pair in {{ pairs | literal }}
        {% if texts | length == 1 %}
        and term_key = {{ text_key(texts[0] | literal) }}
        {% endif %}
)

select
    asked.text,
    min_by(term_keys.phrase_id, (term_keys.priority, -term_keys.frequency, term_keys.phrase_id)) as phrase_id
from asked
inner join term_keys on term_keys.term_key = {{ text_key('asked.text') }}
group by asked.text
