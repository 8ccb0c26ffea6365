-- Links between a multiword term and a single word, such as `barre d'outils` and `toolbar`.
-- Each must be the other's only best partner among words and terms alike. At equal Dice a term beats a word:
-- `toolbar` takes `barre d'outils` and not `barre`, and `saut de page` takes `page break` and not `break`.
-- One row per direction and link.
{{ config(per='pair') }}

with rivals as (
    select
        *,
        dice + if(target_kind = 'multiword', 1e-7, 0) as strength
    from {{ ref('similar_expressions') }}
    where source_kind != 'context' and dice >= {{ settings.contexts.multiword_dice }}
),

linked as (
    {{ one_to_one('rivals', 'strength') }}
)

select
    source_id,
    target_id,
    dice
from linked
where source_kind != target_kind
