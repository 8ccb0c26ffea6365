-- In how many of a shard's sampled segments a term stands beside each content word of its own language.
-- One row per term and word.
{{ config(per='shard', temporary=True) }}

{{ context_meetings(ref('context_segments'), ref('tokens'), languages, end_languages, own_side=true) }}
