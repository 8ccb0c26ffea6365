-- The language pairs whose lexicon has lost over half of its rows, unless the user added, changed or removed one of
-- their corpora. A pivot pair counts as resting on every corpus in either of its languages.
-- One row per language pair.
with old as (
    select
        {{ pair_name('source_lang', 'target_lang') }} as pair,
        min(least(source_lang, target_lang)) as lang_a,
        min(greatest(source_lang, target_lang)) as lang_b,
        bool_or(via is not null) as is_pivot,
        count(*) as entries
    from previous.combined.entries
    group by pair
),

new as (
    select
        {{ pair_name('source_lang', 'target_lang') }} as pair,
        count(*) as entries
    from combined.entries
    group by pair
),

both_corpora as (
    select
        name,
        source_lang,
        target_lang
    from previous.main.corpora
    union
    select
        name,
        source_lang,
        target_lang
    from corpora
),

asked as (
    select [source_lang, target_lang] as languages
    from both_corpora
    where list_contains(cast({{ asked | literal }} as varchar[]), name)
)

select
    old.pair,
    old.entries as old_entries,
    coalesce(new.entries, 0) as new_entries
from old
left join new on old.pair = new.pair
anti join asked on len(list_intersect(asked.languages, [old.lang_a, old.lang_b])) >= if(old.is_pivot, 1, 2)
where 2 * coalesce(new.entries, 0) < old.entries
order by old.pair
