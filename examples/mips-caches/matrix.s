# Fills a matrix of 4 rows and 32 columns row by row, then adds it up column by column.
# A row is 256 bytes, as one way of the cache is, so the cells of a column fight for one set.
        .set    noreorder
        .equ    MATRIX, 0x10000                 # virtual
        .equ    ROW, 32 * 8
        .equ    CONSOLE, 0xffffffffb80003f8
        .equ    RESET, 0xffffffffbf000500

        .text
        .globl  _start
_start: li      $t0, 0xe0                       # kernel mode, 64-bit addresses
        mtc0    $t0, $12
        li      $t0, MATRIX                     # map it to physical 0x400000: cached, writable, valid, global
        dmtc0   $t0, $10
        li      $t0, (0x400000 >> 6) | 0x1f
        dmtc0   $t0, $2
        daddiu  $t0, $t0, 0x1000 >> 6
        dmtc0   $t0, $3
        ehb
        tlbwi

        li      $s0, MATRIX
        li      $s1, MATRIX + 4 * ROW
        move    $t0, $s0
        li      $t1, 1
fill:   sd      $t1, 0($t0)
        daddiu  $t0, $t0, 8
        bne     $t0, $s1, fill
        daddiu  $t1, $t1, 1

        move    $v0, $zero
        li      $s2, 32
column: move    $t0, $s0
cell:   ld      $t1, 0($t0)
        daddiu  $t0, $t0, ROW
        sltu    $t2, $t0, $s1
        bnez    $t2, cell
        daddu   $v0, $v0, $t1
        daddiu  $s2, $s2, -1
        bnez    $s2, column
        daddiu  $s0, $s0, 8

        li      $t0, 128 * 129 / 2
        dli     $t1, 0x0a53534150               # "PASS\n", the first letter lowest
        beq     $v0, $t0, print
        nop
        dli     $t1, 0x0a4c494146               # "FAIL\n"
print:  dli     $t0, CONSOLE
1:      sb      $t1, 0($t0)
        dsrl    $t1, $t1, 8
        bnez    $t1, 1b
        nop
        dli     $t0, RESET
        li      $t1, 0x42
        sw      $t1, 0($t0)
2:      b       2b
        nop
