-- The extended pivot-based approach: the source and each of its nearest words vote for a target with their cosine
-- to it, weighted by how near they are to the source.
-- One row per source and target, `seo.top` for each source.
{{ config(per='pivot', method='extended', candidates=True, udfs=True) }}

with seo_terms as (
    select * from {{ ref('seo_terms') }}
),

context_vectors as (
    select * from {{ ref('context_vectors') }}
),

nearest_terms as (
    select * from {{ ref('nearest_terms') }}
),

scored as (
    {{ top_targets(
        'top_extended', 'seo_terms', 'context_vectors', languages, settings.seo,
        [batch('nearest_terms', 'phrase_id, neighbour_id, similarity')]
    ) }}
)

{{ ranked_candidates('scored', 'seo_terms', settings.seo.top) }}
