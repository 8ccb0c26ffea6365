-- The single words of the same language that share a term's contexts: the `extended.neighbours` nearest by cosine,
-- from `extended.min_similarity` up, and the term itself at 1.
-- One row per term and neighbour.
{{ config(per='pivot', udfs=True) }}

with seo_terms as (
    select * from {{ ref('seo_terms') }}
),

words as (
    select * from seo_terms
    where words = 1
),

own_context_vectors as (
    select * from {{ ref('own_context_vectors') }}
),

scored as (
    {% for lang in languages %}
    -- One more than is wanted, since a word finds itself.
    select
        unnest(top_cosine(
            {{ id_batch('seo_terms', lang) }},
            {{ id_batch('words', lang) }},
            {{ vector_batch('own_context_vectors', 'word_id') }},
            {{ settings.extended.neighbours + 1 }},
            {{ settings.seo.terms_per_word }}
        ), recursive := true)
    {{ 'union all' if loop.first }}
    {% endfor %}
),

others as (
    select *
    from scored
    where source_id != target_id and score >= {{ settings.extended.min_similarity }}
),

nearest as (
    {{ ranked_candidates('others', 'seo_terms', settings.extended.neighbours) }}
)

select
    source_lang as lang,
    source_id as phrase_id,
    target_id as neighbour_id,
    score as similarity
from nearest
union all
select
    lang,
    phrase_id,
    phrase_id as neighbour_id,
    1 as similarity
from seo_terms
