-- Source terms that a corpus translates in several ways. A translation counts if it is likely right, has at least
-- a tenth of the uses, is seen twice, and is not just a piece of a better one.
-- One row per such source and translation.
--   translations: In how many ways the source is translated.
{{ config(keep='view') }}

with usual as (
    select * from {{ ref('lexicon') }}
    where
        via is null
        and status != 'rejected'
        and well_formed
        and share >= 0.1
        and segments >= 2
        and (status = 'accepted' or score >= 0.15)
),

whole as (
    select usual.*
    from usual
    anti join usual as better
        on
            usual.source_id = better.source_id
            and usual.target_lang = better.target_lang
            and usual.rank > better.rank
            and (
                contains(lower(better.target), lower(usual.target))
                or contains(lower(usual.target), lower(better.target))
            )
)

select
    source_lang,
    target_lang,
    source,
    target,
    share,
    segments,
    score,
    termhood,
    count(*) over (partition by source_id, target_lang) as translations,
    term_chance
from whole
qualify translations > 1
order by
    source_lang asc, target_lang asc, term_chance desc nulls last, termhood desc, source asc, share desc, target asc
