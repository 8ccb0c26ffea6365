-- The mean of each measure over each subset, with its 95% interval.
-- An error type is a share of the wrong first answers.
-- One row per ranking, subset, measure and depth.
with scores as (
    select * from source_scores
    {% if with_errors %}
    {% for error_type in ['I', 'II', 'III', 'other'] %}
    union all
    select
        method,
        source_id,
        'error_{{ error_type | lower }}' as metric,
        1 as k,
        cast(error_type = '{{ error_type }}' as double) as value
    from gold_errors
    where error_type != 'unanswered'
    {% endfor %}
    {% endif %}
),

means as (
    select
        scores.method,
        gold_subsets.subset,
        scores.metric,
        scores.k,
        -- Decimals add up exactly, in any order.
        cast(sum(cast(scores.value as decimal(18, 12))) as double) / count(*) as value,
        count(*) as n
    from scores
    inner join gold_subsets on scores.source_id = gold_subsets.source_id
    group by scores.method, gold_subsets.subset, scores.metric, scores.k
),

bounded as (
    select
        *,
        greatest({{ wilson('value', 'n', '-') }}, 0) as low,
        least({{ wilson('value', 'n', '+') }}, 1) as high
    from means
),

with_f as (
    select * from bounded
    union all by name
    select
        recalls.method,
        recalls.subset,
        'f1' as metric,
        recalls.k,
        {% for column in ['value', 'low', 'high'] %}
        {{ harmonic_mean('coalesce(precisions.%s, 0)' % column, 'recalls.' ~ column) }} as {{ column }},
        {% endfor %}
        recalls.n
    from bounded as recalls
    left join bounded as precisions
        on
            recalls.method = precisions.method
            and recalls.subset = precisions.subset
            and recalls.k = precisions.k
            and precisions.metric = 'precision'
    where recalls.metric = 'recall'
)

select
    method,
    subset,
    metric,
    k,
    round(value, 4) as value,
    round(low, 4) as low,
    round(high, 4) as high,
    n
from with_f
order by method, subset, metric, k
