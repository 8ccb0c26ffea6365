-- Translations of one term
select * from translations({{ term | literal }}, {{ source_lang | literal }}, {{ target_lang | literal }})
