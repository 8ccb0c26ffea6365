-- The review decisions on some texts, or on the phrases that they stand for.
with asked (text, source_id) as (
    select
        unnest({{ texts | literal }}),
        cast(unnest({{ source_ids | literal }}) as bigint)
),

own as (
    select * from verdicts
    where source_lang = {{ source_lang | literal }} and target_lang = {{ target_lang | literal }}
)

{% for condition in ['asked.source_id = own.source_id', text_key('asked.text') ~ ' = own.source_key'] %}
select
    asked.text,
    own.decision_id,
    own.source,
    own.target,
    own.target_id,
    own.status,
    own.note,
    {{ 'own.verdict' if has_verdicts else "''" }} as verdict
from asked
inner join own on {{ condition }}
{{ 'union' if loop.first }}
{% endfor %}
order by decision_id, target_id
