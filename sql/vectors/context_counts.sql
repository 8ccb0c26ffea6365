-- In how many segments a term stands across from each content word of the pivot language.
-- One row per term and word that meet at least `vectors.min_together` times.
{{ config(per='pair', keep='') }}

{{ summed_meetings(ref('shard_context_counts'), ref('context_segments'), ref('term_counts'), settings.vectors) }}
