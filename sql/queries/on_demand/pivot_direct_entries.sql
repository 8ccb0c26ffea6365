-- `direct_entries` for phrases that are not listed: their translations in each corpus, and the entries of the lexicon
-- that have them as the translation of a pivot term. Such a phrase has no termhood, and no place in the glossary.
with onward as (
    select
        *,
        0.0 as termhood,
        false as is_rare,
        false as source_is_whole,
        false as well_formed
    from {{ scores }}
)

select * from onward
union all by name
select listed.*
from combined.direct_entries as listed
semi join onward on listed.target_id = onward.source_id
where listed.source_lang in {{ pivots | literal }}
