-- In how many of a shard's sampled segments a term stands across from each content word of the pivot language.
-- One row per term and word.
{{ config(per='shard', temporary=True) }}

{{ context_meetings(ref('context_segments'), ref('tokens'), languages, end_languages, own_side=false) }}
