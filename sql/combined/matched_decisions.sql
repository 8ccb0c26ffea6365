-- The standing review decisions, in both directions, with the ids of the phrases that their texts stand for.
-- The ids are null where the corpus no longer has the phrase.
-- One row per decision, direction and pair of ids.
{{ config(keep='view') }}

with decisions as (
    select * from {{ ref('decisions') }}
),

both_ways as (
    {% for one, other in [('source', 'target'), ('target', 'source')] %}
    select
        decision_id,
        status,
        note,
        {{ one }}_lang as source_lang,
        {{ other }}_lang as target_lang,
        {{ one }} as source,
        {{ other }} as target,
        {{ text_key('decisions.' ~ one) }} as source_key,
        {{ text_key('decisions.' ~ other) }} as target_key
    from decisions
    {{ 'union all' if loop.first }}
    {% endfor %}
),

known as (
    {% for table in ['term_keys', 'target_keys'] if built(table) %}
    {{ 'union all' if not loop.first }}
    select
        lang,
        term_key,
        phrase_id,
        priority
    from {{ ref(table) }}
    {% endfor %}
),

-- A text that is some phrase's listed spelling means that phrase, not another that merely inflects to it.
meant as (
    select distinct
        known.lang,
        known.term_key,
        known.phrase_id
    from known
    semi join both_ways on known.lang = both_ways.source_lang and known.term_key = both_ways.source_key
    qualify known.priority = min(known.priority) over (partition by known.lang, known.term_key)
)

select
    both_ways.decision_id,
    both_ways.source_lang,
    both_ways.target_lang,
    both_ways.source,
    both_ways.target,
    both_ways.source_key,
    both_ways.target_key,
    both_ways.status,
    both_ways.note,
    sources.phrase_id as source_id,
    targets.phrase_id as target_id,
    -- Decisions on two spellings of one pair can disagree: the later one stands.
    row_number() over (
        partition by
            both_ways.source_lang,
            both_ways.target_lang,
            coalesce(cast(sources.phrase_id as varchar), both_ways.source_key),
            coalesce(cast(targets.phrase_id as varchar), both_ways.target_key)
        order by both_ways.decision_id desc
    ) = 1 as stands
from both_ways
left join meant as sources on both_ways.source_lang = sources.lang and both_ways.source_key = sources.term_key
left join meant as targets on both_ways.target_lang = targets.lang and both_ways.target_key = targets.term_key
