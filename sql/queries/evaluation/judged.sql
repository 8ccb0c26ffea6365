-- Each ranked translation, with the gold translation that it matches by lemmas or by spelling, if any.
-- One row per ranking, source and target.
with right_answers as (
    select distinct
        gold_pairs.source_id,
        gold_pairs.target_id as right_id,
        gold_phrases.phrase_id,
        {{ text_key('gold_phrases.text') }} as term_key
    from gold_pairs
    inner join gold_phrases on gold_pairs.target_id = gold_phrases.main_id
)

select
    rankings.method,
    rankings.source_id,
    rankings.target_id,
    rankings.target,
    rankings.rank,
    min_by(right_answers.right_id, (right_answers.right_id != rankings.target_id, right_answers.right_id)) as right_id
from (select *, {{ text_key('target') }} as term_key from rankings) as rankings
left join right_answers
    on
        rankings.source_id = right_answers.source_id
        and (rankings.target_id = right_answers.phrase_id or rankings.term_key = right_answers.term_key)
group by rankings.method, rankings.source_id, rankings.target_id, rankings.target, rankings.rank
