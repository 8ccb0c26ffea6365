-- The likeliest translations of each source term through the pivot: their paths added up, over every pivot language.
-- A target is spelled as it is listed, if it is: a pivot phrase's number or case says little about the source's.
-- One row per source term and shortlisted target.
{{ config(per='pivot', keep='') }}

with paths as (
    select * from {{ ref('paths') }}
),

totals as (
    select
        source_id,
        target_id,
        target_lang,
        {% for column in ['target', 'target_shape', 'target_segments', 'pivot_lang', 'pivot_words'] %}
        max_by({{ column }}, {{ ranking_key('weight', 'source_pivot_id, target_pivot_id') }}) as {{ column }},
        {% endfor %}
        {% for name, term in path_sums.items() %}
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

likeliest as (
    select
        * exclude (weight),
        weight / greatest(sum(weight) over (partition by source_id), 1) as share
    from totals
    qualify
        row_number() over (partition by source_id order by weight desc, target_id asc)
        <= {{ settings.combined.top + 2 }}
        and weight >= 0.01 * max(weight) over (partition by source_id)
)

select
    likeliest.* exclude (target),
    coalesce(traits.term, likeliest.target) as target
from likeliest
left join {{ ref('term_traits') }} as traits on likeliest.target_id = traits.phrase_id
