-- The gold sources that a ranking does not get right first time. The types are those of Seo and others, tried in
-- this order: I, a reviewer accepted the answer; III, it is a part of a right one; II, it is on the same topic.
-- One row per ranking and source.
with sources as (
    select
        source_id,
        min_by(source, (length(source), source)) as source,
        max(source_frequency) as frequency,
        array_to_string(list(target order by target_frequency desc, target asc), ' | ') as expected
    from gold_pairs
    group by source_id
),

parts as (
    select
        gold_pairs.source_id,
        gold_readings.phrase_id as target_id
    from gold_pairs
    inner join gold_phrases on gold_pairs.target_id = gold_phrases.main_id
    inner join gold_readings on gold_phrases.lang = gold_readings.lang and gold_phrases.text = gold_readings.text
    where gold_readings.is_part
),

accepted as (
    select * from verdicts
    where status = 'accepted'
),

outcomes as (
    select
        method,
        source_id,
        min_by(target, (rank, target)) as answer,
        min_by(target_id, (rank, target)) as target_id,
        min(rank) filter (where right_id is not null) as right_rank
    from judged
    group by method, source_id
)

select
    ranking_names.method,
    sources.source,
    outcomes.answer,
    sources.expected,
    case
        when outcomes.answer is null then 'unanswered'
        when exists (
            select 1 from accepted
            where accepted.source_id = outcomes.source_id and accepted.target_id = outcomes.target_id
        ) then 'I'
        when exists (
            select 1 from parts
            where parts.source_id = outcomes.source_id and parts.target_id = outcomes.target_id
        ) then 'III'
        when topic_cosines.cosine >= {{ settings.evaluation.same_topic }} then 'II'
        else 'other'
    end as error_type,
    outcomes.right_rank,
    topic_cosines.cosine,
    cast(sources.frequency as bigint) as frequency,
    sources.source_id
from ranking_names
cross join sources
left join outcomes on ranking_names.method = outcomes.method and sources.source_id = outcomes.source_id
left join topic_cosines on outcomes.source_id = topic_cosines.source_id and outcomes.target_id = topic_cosines.target_id
where outcomes.right_rank is distinct from 1
