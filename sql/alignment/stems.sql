-- What the aligner counts: stems, numbered from 0. Stems that begin with the same four letters, accents aside,
-- share a spelling number, which gives names, numbers and cognates a head start.
-- One row per stem.
{{ config(per='pair', keep='') }}

with counted as (
    select
        lang,
        stem,
        cast(sum(frequency) as bigint) as frequency,
        if(regexp_matches(stem, '[0-9]'), stem, left(strip_accents(stem), 4)) as beginning
    from {{ ref('words') }}
    group by lang, stem
)

select
    lang,
    stem,
    frequency,
    cast(row_number() over (order by frequency desc, lang asc, stem asc) - 1 as integer) as stem_number,
    cast(dense_rank() over (order by beginning) as integer) as spelling_number
from counted
