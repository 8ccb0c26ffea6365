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
        verdict,
        {{ 'true' if loop.first else 'false' }} as is_as_given,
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

typed as (
    select
        source_lang as lang,
        source_key as term_key
    from both_ways
),

meant as (
    {{ phrases_meant('typed', refs_built('term_keys', 'target_keys')) }}
),

matched as (
    select
        both_ways.*,
        sources.phrase_id as source_id,
        targets.phrase_id as target_id,
        coalesce(cast(sources.phrase_id as varchar), both_ways.source_key) as source_phrase,
        coalesce(cast(targets.phrase_id as varchar), both_ways.target_key) as target_phrase
    from both_ways
    left join meant as sources on both_ways.source_lang = sources.lang and both_ways.source_key = sources.term_key
    left join meant as targets on both_ways.target_lang = targets.lang and both_ways.target_key = targets.term_key
),

-- To forbid `E-Mail` or `e-mails` where `e-mail` is accepted is to forbid a spelling, and leaves the pair as it is.
spellings as (
    select
        *,
        {{ spelled("case when is_as_given then target else source end") }} as forbidden_spelling,
        {% for side in ['source', 'target'] %}
        list({{ spelled(side) }}) filter (where status = 'accepted') over same_pair as accepted_{{ side }}s,
        {% endfor %}
        verdict = 'forbid' and coalesce(not list_contains(
            case when is_as_given then accepted_targets else accepted_sources end, forbidden_spelling
        ), false) as is_on_spelling
    from matched
    window same_pair as (partition by source_lang, target_lang, source_phrase, target_phrase)
)

select
    decision_id,
    source_lang,
    target_lang,
    source,
    target,
    source_key,
    target_key,
    status,
    note,
    source_id,
    target_id,
    verdict,
    -- Other decisions on two spellings of one pair can disagree too: the later one stands.
    row_number() over (
        partition by source_lang, target_lang, source_phrase, target_phrase
        order by is_on_spelling asc, decision_id desc
    ) = 1 as stands
from spellings
