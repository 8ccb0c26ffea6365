{# Context vectors, whether over a pivot language or over a term's own. #}

{% macro is_end_side(is_a, languages, end_languages) -%}
    if({{ is_a }}, {{ (languages[0] in end_languages) | lower }}, {{ (languages[1] in end_languages) | lower }})
{%- endmacro %}

{# How often each term of `context_segments` meets each content word, on its own side of a segment or across. #}
{% macro context_meetings(context_segments, tokens, languages, end_languages, own_side) -%}
with segment_words as (
    select distinct
        segment_id,
        word_id,
        lang = {{ languages[0 if own_side else 1] | literal }} as term_is_a
    from {{ tokens }}
    where {{ is_content('letter') }} and {{ is_end_side('term_is_a', languages, end_languages) }}
)

select
    sampled.phrase_id,
    segment_words.word_id,
    cast(count(*) as integer) as together
from {{ context_segments }} as sampled
inner join segment_words on sampled.segment_id = segment_words.segment_id and sampled.is_a = segment_words.term_is_a
group by sampled.phrase_id, segment_words.word_id
{%- endmacro %}

{# The shards' meetings added up. Those of a sampled term are scaled to all its segments. #}
{% macro summed_meetings(shard_counts, context_segments, term_counts, options) -%}
with samples as (
    select
        phrase_id,
        count(*) as sampled
    from {{ context_segments }}
    group by phrase_id
),

summed as (
    select
        phrase_id,
        word_id,
        sum(together) as together
    from {{ shard_counts }}
    group by phrase_id, word_id
)

select
    term_counts.lang,
    summed.phrase_id,
    summed.word_id,
    term_counts.segments as term_segments,
    cast(summed.together * term_counts.segments / samples.sampled as bigint) as together
from summed
inner join samples on summed.phrase_id = samples.phrase_id
inner join {{ term_counts }} as term_counts on summed.phrase_id = term_counts.phrase_id
where summed.together >= least({{ options.min_together }}, samples.sampled)
{%- endmacro %}

{# Adds a `weight` to rows of together, term_segments, word_segments and total, and keeps each vector's best words:
   those that meet the term most often and most above chance. #}
{% macro weighted_vectors(contingency, vector, word, options) -%}
{% set pmi_of_row = pmi('together', ['term_segments', 'word_segments'], 'total') %}
{% set chi_square_of_row = chi_square('together', 'term_segments', 'word_segments', 'total') %}
select
    *,
    round({{ pmi_of_row if options.measure == 'pmi' else chi_square_of_row }}, 6) as weight
from {{ contingency }}
where round({{ pmi_of_row }}, 6) > 0 and weight > 0
qualify row_number() over (
    partition by {{ vector }} order by round(together * {{ pmi_of_row }}, 6) desc, {{ word }} asc
) <= {{ options.max_words }}
{%- endmacro %}

{# Some columns of a relation as one value, which is how a UDF is handed a whole batch. #}
{% macro batch(relation, columns) -%}
    (select coalesce(list(struct_pack({{ columns }})), []) from {{ relation }})
{%- endmacro %}

{% macro vector_batch(vectors, word='pivot_word_id') -%}
    {{ batch(vectors, 'phrase_id, word_id := ' ~ word ~ ', weight') }}
{%- endmacro %}

{# The terms of one language, the commonest first: a UDF breaks ties in this order. #}
{% macro id_batch(terms, lang) -%}
    (
        select coalesce(list(phrase_id order by frequency desc, phrase_id asc), [])
        from {{ terms }}
        where lang = {{ lang | literal }}
    )
{%- endmacro %}

{# For each source_id and target_id in `pairs`: cosine, constituent_cosine, cta and weighted_jaccard. #}
{% macro pair_similarities(pairs, vectors, constituents, alpha, beta) -%}
select unnest(score_pairs(
    {{ batch(pairs, 'source_id, target_id') }},
    {{ vector_batch(vectors) }},
    {{ batch(constituents, 'phrase_id, word_id') }},
    {{ alpha }},
    {{ beta }}
), recursive := true)
{%- endmacro %}

{# Each term's best targets, in both directions, by one of the UDFs `top_*`. `own` are that UDF's own arguments. #}
{% macro top_targets(udf, terms, vectors, languages, options, own=[]) -%}
{% for source_lang, target_lang in [languages, languages | reverse] %}
select unnest({{ udf }}(
    {{ id_batch(terms, source_lang) }},
    {{ id_batch(terms, target_lang) }},
    {{ ([vector_batch(vectors)] + own) | join(',\n    ') }},
    {{ options.top }},
    {{ options.terms_per_word }}
), recursive := true)
{{ 'union all' if loop.first }}
{% endfor %}
{%- endmacro %}

{# The rows of `candidates`, from rows of source_id, target_id and score; with `top`, only so many a source. #}
{% macro ranked_candidates(scored, terms, top=none) -%}
select
    sources.lang as source_lang,
    targets.lang as target_lang,
    scored.source_id,
    scored.target_id,
    sources.term as source,
    targets.term as target,
    scored.score,
    cast(row_number() over (
        partition by scored.source_id order by scored.score desc, targets.frequency desc, scored.target_id asc
    ) as integer) as rank
from {{ scored }} as scored
inner join {{ terms }} as sources on scored.source_id = sources.phrase_id
inner join {{ terms }} as targets on scored.target_id = targets.phrase_id
{% if top %}
qualify rank <= {{ top }}
{% endif %}
{%- endmacro %}
