-- The `cta` translations of the gold sources under one weighting that is being tried.
-- One row per source and target.
with terms as (
    select * from vectors.seo_terms
    where pair = {{ pair | literal }}
),

sources as (
    select * from terms
    where phrase_id in (select gold_pairs.source_id from gold_pairs)
),

vectors as (
    select * from vectors.context_vectors
    where pair = {{ pair | literal }}
),

constituents as (
    select * from vectors.constituents
    where pair = {{ pair | literal }}
),

scored as (
    select unnest(top_cta(
        {{ id_batch('sources', source_lang) }},
        {{ id_batch('terms', target_lang) }},
        {{ vector_batch('vectors') }},
        {{ batch('constituents', 'phrase_id, word_id') }},
        {{ alpha }},
        {{ beta }},
        {{ depth }},
        {{ settings.seo.terms_per_word }}
    ), recursive := true)
),

ranked as (
    {{ ranked_candidates('scored', 'terms', depth) }}
)

select
    {{ label | literal }} as method,
    source_id,
    target_id,
    target,
    rank
from ranked
