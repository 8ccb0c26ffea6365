-- The extended pivot-based approach: the source and each of its nearest words vote for a target with their cosine
-- to it, weighted by how near they are to the source.
-- One row per source and target, `seo.top` for each source.
{{ config(per='pivot', method='extended', candidates=True, udfs=True) }}

with terms as (
    select * from {{ ref('seo_terms') }}
),

vectors as (
    select * from {{ ref('context_vectors') }}
),

nearest_terms as (
    select * from {{ ref('nearest_terms') }}
),

scored as (
    {% for source_lang, target_lang in [languages, languages | reverse] %}
    select
        unnest(top_extended(
            {{ id_batch('terms', source_lang) }},
            {{ id_batch('terms', target_lang) }},
            {{ vector_batch('vectors') }},
            {{ batch('nearest_terms', 'phrase_id, neighbour_id, similarity') }},
            {{ settings.seo.top }},
            {{ settings.seo.terms_per_word }}
        ), recursive := true)
    {{ 'union all' if loop.first }}
    {% endfor %}
)

{{ ranked_candidates('scored', 'terms', settings.seo.top) }}
