-- The fixed expressions that each segment holds. Many end in a preposition, as no phrase does, so they are
-- sought in the text itself: the leftmost first, then the longest.
-- One row per occurrence.
{{ config(per='shard') }}

with kept_pairs as (
    select * from {{ ref('kept_pairs') }}
),

fixed_expressions as (
    select * from {{ ref('fixed_expressions') }}
),

found as (
    {% for lang in languages %}
    {{ 'union all' if not loop.first }}
    select
        segment_id,
        {{ lang | literal }} as lang,
        unnest(regexp_extract_all(
            replace(lower(if(source_lang = {{ lang | literal }}, source_text, target_text)), '’', ''''),
            {{ fixed_expression_pattern(lang) | literal }},
            1
        )) as expression
    from kept_pairs
    {% endfor %}
)

select
    found.segment_id,
    found.lang,
    found.expression,
    fixed_expressions.phrase_id
from found
inner join fixed_expressions on found.lang = fixed_expressions.lang and found.expression = fixed_expressions.expression
