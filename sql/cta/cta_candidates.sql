-- The constituent-based approach: a target scores alpha times its cosine to the source, plus beta times the mean
-- cosine of its content words to the source. A rare phrase thus borrows from the richer contexts of its words.
-- One row per source and target, `seo.top` for each source.
{{ config(per='pivot', method='cta', candidates=True, udfs=True) }}

with seo_terms as (
    select * from {{ ref('seo_terms') }}
),

context_vectors as (
    select * from {{ ref('context_vectors') }}
),

constituents as (
    select * from {{ ref('constituents') }}
),

scored as (
    {{ top_targets(
        'top_cta', 'seo_terms', 'context_vectors', languages, settings.seo,
        [batch('constituents', 'phrase_id, word_id'), settings.cta.alpha, settings.cta.beta]
    ) }}
)

{{ ranked_candidates('scored', 'seo_terms', settings.seo.top) }}
