# Prints the digits from 0 to 9.
        .equ    DIGIT, 0x80
        .equ    CONSOLE, 0xff

        load    '0'
        store   [DIGIT]
next:   load    [DIGIT]
        store   [CONSOLE]
        add     1
        store   [DIGIT]
        add     255 - '9'
        until_carry next
        load    '\n'
        store   [CONSOLE]
