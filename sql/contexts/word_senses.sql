-- The links inside contexts, spelled out.
-- One row per direction, word and pair of contexts.
{{ config(per='pair') }}

with sense_links as (
    select * from {{ ref('sense_links') }}
),

context_links as (
    select * from {{ ref('context_links') }}
),

recurring_terms as (
    select * from {{ ref('recurring_terms') }}
)

select
    sources.lang as source_lang,
    targets.lang as target_lang,
    sense_links.source_id,
    sense_links.target_id,
    sources.term as source,
    targets.term as target,
    context_links.source_context,
    context_links.target_context,
    sense_links.dice as score,
    context_links.dice as context_score,
    sense_links.frequency
from sense_links
inner join context_links
    on
        sense_links.source_context_id = context_links.source_context_id
        and sense_links.target_context_id = context_links.target_context_id
inner join recurring_terms as sources on sense_links.source_id = sources.phrase_id
inner join recurring_terms as targets on sense_links.target_id = targets.phrase_id
order by sense_links.source_id
