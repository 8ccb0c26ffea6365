-- The rankings that get figures: every method that ranks this pair, even if it answers no gold source.
-- One row per ranking.
select method from candidates
where source_lang = {{ source_lang | literal }} and target_lang = {{ target_lang | literal }}
union
select method from rankings
