-- In how many of a shard's sampled segments a head word stands beside each content word of its language.
-- One row per head word and word.
{{ config(per='shard', temporary=True) }}

{{ context_meetings(ref('head_segments'), ref('tokens'), languages, languages, own_side=true) }}
