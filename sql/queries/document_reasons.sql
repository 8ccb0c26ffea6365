-- The three features that do most for each term of a document, and the one that does most against it, beside the
-- usual word or phrase of that document.
with contributions as (
    {% for model in ['term_word', 'term_phrase'] %}
    {{ 'union all' if not loop.first }}
    select
        features.phrase_id,
        features.feature,
        round(weights.weight * (features.value - avg(features.value) over (partition by features.feature)), 1) as effect
    from ({{ feature_values('term_evidence', model, 'phrase_id') }}) as features
    inner join term_weights as weights on features.feature = weights.feature and weights.model = '{{ model }}'
    {% endfor %}
),

strongest as (
    select * from contributions
    where effect != 0
    qualify
        row_number() over (partition by phrase_id, effect > 0 order by abs(effect) desc, feature asc)
        <= if(effect > 0, 3, 1)
)

select
    phrase_id,
    string_agg(printf('%s %+.1f', feature, effect), ', ' order by effect desc, feature asc) as reasons
from strongest
group by phrase_id
