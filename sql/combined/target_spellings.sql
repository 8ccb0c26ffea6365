-- The lemma, shape and spelling of each shortlisted target, as a translation of one source term.
-- One row per source term and target.
{{ config(per='pair', keep='') }}

with written_targets as (
    select * from {{ ref('written_targets') }}
),

by_shape as (
    select
        source_id,
        target_id,
        shape,
        min(word_ids) as word_ids,
        sum(votes) as votes
    from written_targets
    group by source_id, target_id, shape
),

shapes as (
    select * from by_shape
    qualify row_number() over (partition by source_id, target_id order by votes desc, shape asc) = 1
),

targets as (
    select distinct
        word_ids,
        hash(word_ids) as phrase_id
    from shapes
),

lemmas as (
    {{ lemmas('targets', ref('words')) }}
),

described as (
    select
        shapes.source_id,
        shapes.target_id,
        shapes.shape,
        shapes.word_ids,
        lemmas.lemma,
        lemmas.is_capitalised,
        lemmas.lemma_is_attested
    from shapes
    inner join lemmas on hash(shapes.word_ids) = lemmas.phrase_id
),

variants as (
    select
        described.source_id,
        described.target_id,
        described.lemma,
        written_targets.spelling,
        written_targets.votes,
        {{ capital_by_position('spelling', 'opens_text', 'is_capitalised') }} as capital_by_position
    from written_targets
    inner join described
        on written_targets.source_id = described.source_id and written_targets.target_id = described.target_id
),

chosen as (
    {{ best_spelling('variants', 'source_id, target_id') }}
)

select
    described.source_id,
    described.target_id,
    described.shape,
    described.word_ids,
    described.lemma,
    if(described.shape in ('V', 'A', 'G') and described.lemma_is_attested and not described.is_capitalised, described.lemma, chosen.spelling) as spelling
from described
inner join chosen on described.source_id = chosen.source_id and described.target_id = chosen.target_id
