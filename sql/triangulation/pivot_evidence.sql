-- All that is known of each translation through the pivot: its paths added up, over every pivot language, and
-- how alike the two terms' context vectors are, whole and by constituents.
-- One row per source term and shortlisted target.
{{ config(per='pivot', udfs=True) }}
{% set sums = {
    'forward': 'if(is_exact, source_onward * target_back, 0)',
    'forward_lead': 'if(is_exact, source_onward_lead * target_back_lead, 0)',
    'backward': 'if(is_exact, source_back * target_onward, 0)',
    'backward_lead': 'if(is_exact, source_back_lead * target_onward_lead, 0)',
    'mutual': 'if(is_exact, source_onward * target_onward, 0)',
    'mutual_lead': 'if(is_exact, source_onward_lead * target_onward_lead, 0)',
    'loose_forward': 'source_onward * target_back',
    'loose_mutual': 'source_onward_lead * target_onward_lead',
} %}

with paths as (
    select * from {{ ref('paths') }}
),

sources as (
    select * from {{ ref('pivot_sources') }}
),

totals as (
    select
        source_id,
        target_id,
        target_lang,
        {% for column in ['target', 'target_shape', 'target_segments', 'pivot_lang'] %}
        max_by({{ column }}, {{ ranking_key('weight', 'source_pivot_id, target_pivot_id') }}) as {{ column }},
        {% endfor %}
        {% for name, term in sums.items() %}
        least(sum(cast(1e6 * {{ term }} as bigint)) / 1e6, 2) as {{ name }},
        {% endfor %}
        count_if(is_exact) as exact_paths,
        max(source_score * target_score * if(is_exact, 1, 0.7)) as surest_path,
        max(target_score) as target_score,
        max(segments) as segments,
        sum(weight) as weight
    from paths
    group by source_id, target_id, target_lang
),

shortlist as (
    select
        * exclude (weight),
        weight / greatest(sum(weight) over (partition by source_id), 1) as share
    from totals
    qualify
        row_number() over (partition by source_id order by weight desc, target_id asc)
        <= {{ settings.combined.top + 2 }}
        and weight >= 0.01 * max(weight) over (partition by source_id)
),

both_ways as (
    select
        source_id,
        target_id
    from shortlist
    union
    select
        target_id as source_id,
        source_id as target_id
    from shortlist
),

similarities as (
    {{ pair_similarities(
        'both_ways', ref('context_vectors'), ref('constituents'), settings.cta.alpha, settings.cta.beta
    ) }}
)

select
    shortlist.*,
    sources.lang as source_lang,
    sources.source,
    sources.source_shape,
    sources.source_segments,
    sources.source_is_whole,
    sources.termhood,
    sources.pivot_score,
    onward.cosine,
    onward.cta,
    onward.weighted_jaccard,
    back.cta as reverse_cta,
    {{ shape_evidence(
        'sources.source_shape', 'sources.lang', 'shortlist.target_shape', 'shortlist.target_lang', languages
    ) }},
    jaro_winkler_similarity(strip_accents(lower(sources.source)), strip_accents(lower(shortlist.target))) as likeness
from shortlist
inner join sources on shortlist.source_id = sources.phrase_id
inner join similarities as onward on shortlist.source_id = onward.source_id and shortlist.target_id = onward.target_id
inner join similarities as back on shortlist.source_id = back.target_id and shortlist.target_id = back.source_id
