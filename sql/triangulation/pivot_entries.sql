-- The lexicon of a pivot pair, in both directions. Where the pair also has a small corpus of its own, the two
-- count as independent witnesses: a pair is wrong only if both are.
-- One row per source term and target.
{{ config(per='pivot', method='combined', unique=['source_lang', 'source', 'target']) }}

with ranked as (
    {{ scored(
        ref('pivot_evidence'), ref('pivot_weights'), ['pivot_ranking', 'pivot_calibration'],
        pivot_ranking_features, pivot_calibration_features
    ) }}
),

witnesses as (
    {% for is_direct in [false, true] if has_direct_corpus or not is_direct %}
    {{ 'union all' if is_direct }}
    select
        source_lang,
        target_lang,
        source_id,
        target_id,
        source,
        target,
        rank,
        score,
        segments,
        termhood,
        {% if is_direct %}
        share,
        well_formed,
        cast(null as varchar) as via
        {% else %}
        cast(null as double) as share,
        {{ well_formed(languages) }} as well_formed,
        pivot_lang as via
        {% endif %}
    from {{ ref('direct_entries') if is_direct else 'ranked' }}
    {% if is_direct %}
    where source_lang in {{ languages | list | literal }} and target_lang in {{ languages | list | literal }}
    {% endif %}
    {% endfor %}
),

-- Corpora may spell one term differently, or two terms alike: a reader sees one entry for each.
headwords as (
    select
        source_id,
        max_by(source, {{ ranking_key('segments', 'source') }}) as source,
        max(termhood) as termhood,
        max(segments) as segments
    from witnesses
    group by source_lang, source_id
    qualify row_number() over (
        partition by source_lang, lower(max_by(source, {{ ranking_key('segments', 'source') }}))
        order by max(witnesses.segments) desc, source_id asc
    ) = 1
),

merged as (
    select
        source_lang,
        target_lang,
        source_id,
        target_id,
        max_by(target, via is null) as target,
        round(1 - product(1 - score), 4) as score,
        min(rank) as best_rank,
        max(segments) as segments,
        max(share) as share,
        bool_or(well_formed) as well_formed,
        max(via) as via
    from witnesses
    group by source_lang, target_lang, source_id, target_id
),

distinct_targets as (
    select * from merged
    qualify row_number() over (partition by source_id, lower(target) order by score desc, target_id asc) = 1
)

select
    distinct_targets.* exclude (best_rank),  -- noqa: RF02
    headwords.source,
    headwords.termhood,
    cast(row_number() over (
        partition by distinct_targets.source_id
        order by distinct_targets.score desc, distinct_targets.best_rank asc, distinct_targets.target_id asc
    ) as integer) as rank
from distinct_targets
inner join headwords on distinct_targets.source_id = headwords.source_id
qualify rank <= {{ settings.combined.top }}
order by distinct_targets.source_id, rank
