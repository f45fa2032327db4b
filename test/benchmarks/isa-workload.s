# Sorts 2,048 doublewords in mapped memory by insertion and folds them into a checksum, ROUNDS times over.
# About a third of the instructions are loads and stores, which pass through the TLBs and both caches.
        .set    noreorder
        .set    noat
        .equ    COUNT, 2048
        .equ    STRIDE, 16

        .text
        .globl  _start
_start: li      $8, 0x240000e0
        mtc0    $8, $12
        mtc0    $0, $5

        # Sixteen pairs of pages from 0x10000000 to physical 0x400000, write-back.
        dli     $8, 0
        dli     $9, 0x10000000
        dli     $10, (0x400000 >> 6) | 0x1f
1:      mtc0    $8, $0
        dmtc0   $9, $10
        dmtc0   $10, $2
        daddiu  $10, $10, 0x40
        dmtc0   $10, $3
        daddiu  $10, $10, 0x40
        ehb
        tlbwi
        daddiu  $8, $8, 1
        sltiu   $11, $8, 16
        bnez    $11, 1b
        daddiu  $9, $9, 0x2000

        dli     $16, 0x10000000                 # the array
        dli     $17, 0x10000000 + COUNT * STRIDE
        dli     $18, ROUNDS
        dli     $19, 0x9e3779b97f4a7c15         # xorshift state
        move    $20, $0                         # checksum

round:  move    $8, $16
fill:   dsll    $9, $19, 13
        xor     $19, $19, $9
        dsrl    $9, $19, 7
        xor     $19, $19, $9
        dsll    $9, $19, 17
        xor     $19, $19, $9
        sd      $19, 0($8)
        daddiu  $8, $8, STRIDE
        bne     $8, $17, fill
        nop

        daddiu  $8, $16, STRIDE
insert: ld      $9, 0($8)
        move    $10, $8
shift:  ld      $11, -STRIDE($10)
        sltu    $12, $9, $11
        beqz    $12, place
        daddiu  $10, $10, -STRIDE
        bne     $10, $16, shift
        sd      $11, STRIDE($10)
        daddiu  $10, $10, -STRIDE
place:  daddiu  $8, $8, STRIDE
        bne     $8, $17, insert
        sd      $9, STRIDE($10)

        move    $8, $16
fold:   lw      $9, 0($8)
        lbu     $10, 7($8)
        mul     $9, $9, $10
        drotr   $20, $20, 5
        daddiu  $8, $8, STRIDE
        bne     $8, $17, fold
        daddu   $20, $20, $9
        daddiu  $18, $18, -1
        bnez    $18, round
        nop

        # The checksum as sixteen letters.
        dli     $8, 0xffffffffb80003f8
        li      $9, 16
1:      andi    $10, $20, 15
        addiu   $10, $10, 'a'
        sb      $10, 0($8)
        addiu   $9, $9, -1
        bnez    $9, 1b
        dsrl    $20, $20, 4
        dli     $8, 0xffffffffbf000500
        li      $9, 0x42
        sw      $9, 0($8)
1:      b       1b
        nop
