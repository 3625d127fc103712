# Runs inside the sandbox, in the folder given, and serves the requests of Workspace.java. Everything comes and goes
# through standard input and output, so the sandbox shares no folder with the host. A number is 8 bytes, big-endian;
# a string is its length and its bytes. When standard input ends, so do this process and all that it started.
use strict;
use Fcntl qw(O_RDONLY O_NOFOLLOW O_NONBLOCK);

my ($MISSING, $NOT_REGULAR, $TOO_LARGE) = (-1, -2, -3);
my ($CHUNK, $WNOHANG, $agent) = (1 << 16, 1, $$);

setpgrp 0, 0;
getpgrp == $$ or die "cannot start a process group\n";
END { kill 'KILL', 0 if $$ == $agent && getpgrp == $$ }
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

chdir $ARGV[0] or die "$ARGV[0]: $!\n";
mkdir for qw(tmp sources);
chdir 'sources' or die "$ARGV[0] is not writable: $!\n";
my %requests = (put => \&put, sync => \&sync, get => \&get, run => \&run);
$requests{ string() }->() while 1;
