-- The glossary entries that came, went or moved, in the language pairs that both files have.
with old as (
    select * from previous.main.glossary
),

new as (
    select * from glossary
),

compared as (
    select
        source_lang,
        target_lang,
        source,
        target,
        old.rank as old_rank,
        new.rank as new_rank,
        old.score as old_score,
        new.score as new_score,
        case
            when old.score is null then 'came'
            when new.score is null then 'went'
            when old.rank != new.rank then 'moved'
        end as change,
        coalesce(new.termhood, old.termhood) as termhood
    from old
    full join new using (source_lang, target_lang, source, target)
)

select compared.* exclude (termhood)  -- noqa: RF02
from compared
semi join previous.main.routes as old_routes using (source_lang, target_lang)
semi join routes using (source_lang, target_lang)
where compared.change is not null
order by
    compared.termhood desc nulls last,
    compared.source_lang asc, compared.target_lang asc, compared.source asc, compared.target asc
limit {{ most }}
