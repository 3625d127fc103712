# Runs inside the sandbox, in the folder given, and serves the requests of Workspace.java. Everything comes and goes
# through standard input and output, so the sandbox shares no folder with the host. A number is 8 bytes, big-endian;
# a string is its length and its bytes. When standard input ends, so do this process and all that it started.
use strict;
use Fcntl qw(O_RDONLY O_NOFOLLOW O_NONBLOCK);

my ($MISSING, $NOT_REGULAR, $TOO_LARGE) = (-1, -2, -3);
my ($CHUNK, $WNOHANG, $helper) = (1 << 16, 1, $$);

setpgrp 0, 0;
getpgrp == $$ or die "cannot start a process group\n";
END { kill 'KILL', 0 if $$ == $helper && getpgrp == $$ }
# The first process of a sandbox gets no signal from inside unless it has a handler.
$SIG{TERM} = $SIG{PIPE} = sub { exit } if $$ != 1;
$SIG{XFSZ} = sub { };
binmode STDIN;
binmode STDOUT;
$| = 1;
umask 022;

sub bytes { read(STDIN, my $bytes, $_[0]) == $_[0] or exit; $bytes }
sub number { unpack 'q>', bytes(8) }
sub string { bytes(number()) }
sub reply { print pack 'q>*', @_ }
sub folders { map { substr $_[0], 0, $_ } grep { substr($_[0], $_, 1) eq '/' } 1 .. length $_[0] }

# Answers nothing, so that a whole tree goes in one stream. "sync" tells whether all of it was written.
my $write_error = '';
sub put {
    my ($path, $mode, $time, $left) = (string(), number(), number(), number());
    mkdir for folders($path);
    return if $path =~ m{/\z};
    unlink $path;
    open my $file, '>:raw', $path or $write_error ||= "$path: $!";
    for (; $left > 0; $left -= $CHUNK) {
        print $file bytes($left < $CHUNK ? $left : $CHUNK);
    }
    close $file or $write_error ||= "$path: $!";
    chmod $mode, $path;
    utime $time, $time, $path;
}

sub sync { print pack 'q>/a', $write_error }

sub get {
    my ($path, $most) = (string(), number());
    return reply($NOT_REGULAR) if grep { -l } folders($path), $path;
    return reply($MISSING) unless -e $path;
    sysopen my $file, $path, O_RDONLY | O_NOFOLLOW | O_NONBLOCK or return reply($NOT_REGULAR);
    return reply($NOT_REGULAR) unless -f $file;
    my $left = (stat $file)[7];
    return reply($TOO_LARGE) if $left > $most;
    reply($left);
    for (; $left > 0; $left -= $CHUNK) {
        my $size = $left < $CHUNK ? $left : $CHUNK;
        read $file, my $chunk, $size;
        print pack "a$size", $chunk;
    }
}

# Answers with the wait status and the output, or with $TOO_LARGE as soon as there is too much of it.
sub run {
    my $most = number();
    my @command = map { string() } 1 .. number();
    pipe my $output, my $writer or die "pipe: $!\n";
    my $child = fork // die "fork: $!\n";
    if (!$child) {
        open STDIN, '<', '/dev/null';
        open STDOUT, '>&', $writer;
        open STDERR, '>&', $writer;
        exec { $command[0] } @command or die "$command[0]: $!\n";
    }
    close $writer;
    my ($log, $open, $status) = ('', 1);
    while (1) {
        # The end of the output will not do as a sign: a process left in the background may hold it open.
        while ((my $ended = waitpid -1, $WNOHANG) > 0) { $status = $? if $ended == $child }
        vec(my $ready, fileno STDIN, 1) = 1;
        vec($ready, fileno $output, 1) = $open;
        next if select($ready, undef, undef, defined $status ? 0 : $open ? 0.1 : 0.001) < 0;
        exit if vec $ready, fileno STDIN, 1;
        if (vec $ready, fileno $output, 1) {
            $open = sysread($output, $log, $CHUNK, length $log) ? 1 : 0;
            return reply($TOO_LARGE) if length $log > $most;
        } elsif (defined $status) {
            return print pack 'q> q>/a', $status, $log;
        }
    }
}

# Does the work of bubblewrap's --disable-userns where that is missing, with a seccomp filter that children inherit.
sub forbid_namespaces {
    my ($LOAD, $EQUAL, $ANY_BIT, $RETURN) = (0x20, 0x15, 0x45, 0x06);
    my @filter = (                      # Operation, steps to skip if true and if false, operand.
        [$LOAD, 0, 0, 4],
        [$EQUAL, 0, 9, 0xC000003E],     # Only x86-64's calls exist:
        [$LOAD, 0, 0, 0],
        [$ANY_BIT, 7, 0, 0x40000000],   # not x32's,
        [$EQUAL, 6, 0, 435],            # nor clone3, whose flags a filter cannot read.
        [$EQUAL, 1, 0, 56],             # clone
        [$EQUAL, 0, 2, 272],            # unshare
        [$LOAD, 0, 0, 16],
        [$ANY_BIT, 1, 0, 0x10000000],   # CLONE_NEWUSER
        [$RETURN, 0, 0, 0x7FFF0000],    # Allowed.
        [$RETURN, 0, 0, 0x50001],       # EPERM
        [$RETURN, 0, 0, 0x50026]);      # ENOSYS
    my $code = join '', map { pack 'SCCL', @$_ } @filter;
    my $program = pack 'S x6 P', scalar @filter, $code;
    my ($PRCTL, $SET_SECCOMP, $FILTER) = (157, 22, 2);
    syscall($PRCTL, $SET_SECCOMP, $FILTER, $program) == 0 or die "this bubblewrap cannot forbid namespaces, nor can seccomp: $!\n";
}

forbid_namespaces() if $ARGV[1];
chdir $ARGV[0] or die "$ARGV[0]: $!\n";
mkdir for qw(tmp sources);
chdir 'sources' or die "$ARGV[0] is not writable: $!\n";
my %requests = (put => \&put, sync => \&sync, get => \&get, run => \&run);
$requests{ string() }->() while 1;
