-- Mistakes that designers really make. The generic FAULT of the core switches on one of them.
package faults is
  type fault_kind is (
    none,
    -- The caches
    l1_wrong_victim,          -- the second oldest line is replaced
    l1_hit_leaves_order,      -- a hit does not make its line the newest
    l1_lost_dirty_line,       -- a dirty victim is not written back
    l1_tag_bit_ignored,       -- address bit 20 takes no part in the comparison
    l1_store_miss_stays_clean,
    l1_write_through_allocates,
    l1_write_back_to_new_tag, -- the victim goes to the address of the line that replaces it
    l2_wrong_victim,
    l2_lost_dirty_line,
    l2_tag_bit_ignored,       -- address bit 24
    uncached_load_is_cached,
    -- Address translation
    stale_dtlb,               -- a TLB write leaves the DTLB as it was
    dtlb_wrong_victim,
    dtlb_asid_ignored,
    jtlb_asid_ignored,
    global_bit_ignored,
    odd_and_even_swapped,
    dirty_bit_unchecked,
    odd_valid_bit_unchecked,
    refill_to_general_vector,
    -- The pipeline
    no_forwarding_from_memory,     -- to the second operand
    no_forwarding_from_write_back, -- to the first operand
    no_interlock_for_store_data,
    zero_register_forwarded,
    wrong_epc_in_delay_slot,
    likely_slot_not_annulled,
    overflow_writes_result,
    hi_lo_written_after_exception,
    -- Arithmetic
    dsub_overflow_missed,
    sltiu_zero_extends,
    remainder_has_wrong_sign,
    lwr_loses_kept_bytes
  );
end package;
