-- What each gold source scores, from 0 to 1; a figure is the mean of these. A source has no row for a measure that
-- does not apply to it: precision when it has no answer, rated recall when the corpus has none of its translations.
-- One row per ranking, source, measure and depth.
with depths as (
    select unnest(range(1, {{ depth + 1 }})) as k
),

found as (
    select
        method,
        source_id,
        right_id,
        min(rank) as rank
    from judged
    group by method, source_id, right_id
),

right_ranks as (
    select
        ranking_names.method,
        gold_pairs.*,
        found.rank
    from ranking_names
    cross join gold_pairs
    left join found
        on
            ranking_names.method = found.method
            and gold_pairs.source_id = found.source_id
            and gold_pairs.target_id = found.right_id
),

at_depth as (
    select
        right_ranks.method,
        right_ranks.source_id,
        depths.k,
        count(*) filter (where right_ranks.rank <= depths.k) as hits,
        count(*) as right_answers,
        sum(if(right_ranks.rank <= depths.k, right_ranks.target_frequency, 0)) as found_frequency,
        sum(right_ranks.target_frequency) as right_frequency,
        min(right_ranks.rank) as best_rank,
        bool_or(right_ranks.source_is_listed) as source_is_listed,
        bool_or(right_ranks.source_is_listed and right_ranks.target_is_listed) as pair_is_listed
    from right_ranks
    cross join depths
    group by right_ranks.method, right_ranks.source_id, depths.k
),

answers as (
    select
        judged.method,
        judged.source_id,
        depths.k,
        count(judged.right_id) / count(*) as share_right
    from judged
    inner join depths on judged.rank <= depths.k
    group by judged.method, judged.source_id, depths.k
),

{% set at_main_depths %}k in {{ main_depths | literal }}{% endset %}
{% set measures = [
    ('accuracy', 'k', 'hits > 0', 'true'),
    ('mrr', 'k', 'coalesce(1 / best_rank, 0)', 'k = ' ~ depth),
    ('precision', 'k', 'share_right', at_main_depths ~ ' and share_right is not null'),
    ('recall', 'k', 'hits / right_answers', at_main_depths),
    ('rated_recall', 'k', 'found_frequency / right_frequency', at_main_depths ~ ' and right_frequency > 0'),
    ('answered', 'null', 'share_right is not null', 'k = ' ~ depth),
    ('source_coverage', 'null', 'source_is_listed', 'k = 1'),
    ('pair_coverage', 'null', 'pair_is_listed', 'k = 1'),
] %}
measured as materialized (
    select
        at_depth.*,
        answers.share_right
    from at_depth
    left join answers
        on at_depth.method = answers.method and at_depth.source_id = answers.source_id and at_depth.k = answers.k
)

{% for metric, k, value, condition in measures %}
select
    method,
    source_id,
    '{{ metric }}' as metric,
    cast({{ k }} as integer) as k,
    cast({{ value }} as double) as value
from measured
where {{ condition }}
{{ 'union all' if not loop.last }}
{% endfor %}
