-- The pivot context-based approach: a term's translations are the terms whose context vectors are most like its own.
-- One row per source and target, `seo.top` for each source.
{{ config(per='pivot', method='pcam', candidates=True, udfs=True) }}

with terms as (
    select * from {{ ref('seo_terms') }}
),

vectors as (
    select * from {{ ref('context_vectors') }}
),

scored as (
    {% for source_lang, target_lang in [languages, languages | reverse] %}
    select
        unnest(top_{{ settings.pcam.similarity }}(
            {{ id_batch('terms', source_lang) }},
            {{ id_batch('terms', target_lang) }},
            {{ vector_batch('vectors') }},
            {{ settings.seo.top }},
            {{ settings.seo.terms_per_word }}
        ), recursive := true)
    {{ 'union all' if loop.first }}
    {% endfor %}
)

{{ ranked_candidates('scored', 'terms', settings.seo.top) }}
