-- Every form in which the corpus has some phrases, with case and hyphens set aside.
-- One row per phrase and form.
{% for table in tables %}
{{ 'union' if not loop.first }}
select
    phrase_id,
    term_key
from {{ table }}
where phrase_id in (select unnest(cast({{ phrase_ids | literal }} as bigint[])))
{% endfor %}
order by phrase_id, term_key
