-- Step 2, first part: words so alike that each has one sense in this corpus, linked one to one.
-- One row per direction and link.
{{ config(per='pair') }}

with similar_expressions as (
    select * from {{ ref('similar_expressions') }}
    where source_kind = 'word' and target_kind = 'word' and dice > {{ settings.contexts.word_dice }}
),

multiword_links as (
    select * from {{ ref('multiword_links') }}
),

rivals as (
    {{ without_linked('similar_expressions', 'multiword_links') }}
),

linked as (
    {{ one_to_one('rivals', 'dice') }}
)

select
    source_id,
    target_id,
    dice
from linked
