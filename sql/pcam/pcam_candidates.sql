-- The pivot context-based approach: a term's translations are the terms whose context vectors are most like its own.
-- One row per source and target, `seo.top` for each source.
{{ config(per='pivot', method='pcam', candidates=True, udfs=True) }}

with seo_terms as (
    select * from {{ ref('seo_terms') }}
),

context_vectors as (
    select * from {{ ref('context_vectors') }}
),

scored as (
    {{ top_targets('top_' ~ settings.pcam.similarity, 'seo_terms', 'context_vectors', languages, settings.seo) }}
)

{{ ranked_candidates('scored', 'seo_terms', settings.seo.top) }}
