-- Which row of `term_list` speaks for each term of `terms`: that of the language pair that has it most often.
-- One row per language and term.
--   frequency: Its occurrences in all language pairs.

with term_list as (
    select * from {{ ref('term_list') }}
    where
        (words > 1 or {{ is_content('shape') }})
        and (not is_rare or phrase_id in (select entries.source_id from {{ ref('entries') }} as entries))
),

merged as (
    select
        pair,
        phrase_id,
        termhood,
        cast(sum(term_list.frequency) over (partition by lang, term_key) as bigint) as frequency
    from term_list
    qualify row_number() over (partition by lang, term_key order by term_list.frequency desc, pair asc) = 1
)

select
    merged.*,
    term_chances.term_chance
from merged
left join {{ ref('term_chances') }} as term_chances on merged.phrase_id = term_chances.phrase_id
