-- How much more a word is used here than in everyday language, in bits from 0 to 8.
-- In a language with no list of everyday frequencies, every word gets a middling value.
-- One row per word.
{{ config(per='pair', keep='') }}

with forms as (
    select * from {{ ref('forms') }}
),

everyday_frequencies as (
    select * from {{ ref('everyday_frequencies') }}
),

shares as (
    select
        lang,
        word_id,
        form,
        sum(frequency) / sum(sum(frequency)) over (partition by lang) as share,
        sum(frequency) as frequency
    from forms
    where letter != '.'
    group by lang, word_id, form
),

ratios as (
    select
        shares.word_id,
        -- A word seen once or twice proves little, so a little is taken off each count.
        sum(shares.share) * (1 - 0.9 / sum(shares.frequency)) / sum(everyday_frequencies.everyday_share) as ratio
    from shares
    inner join everyday_frequencies
        on shares.lang = everyday_frequencies.lang and shares.form = everyday_frequencies.form
    group by shares.word_id
)

select
    word_id,
    round(least(greatest(coalesce(log2(ratio), 3), 0), 8), 3) as specificity
from ratios
