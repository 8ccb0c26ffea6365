-- Translations ranked by every method that has been built.
-- One row per method, language pair, source and target.
--   score: The method's own score; higher is better, but scales differ between methods.
{{ config(keep='view') }}

{% for method, table in [('combined', 'entries')] + candidate_tables %}
{{ 'union all' if not loop.first }}
select
    '{{ method }}' as method,
    source_lang,
    target_lang,
    source,
    target,
    cast(rank as integer) as rank,
    cast(score as double) as score,
    source_id,
    target_id
from {{ ref(table) }}
{% endfor %}
