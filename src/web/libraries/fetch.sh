#!/bin/sh
# Fetches Debian's source packages, with an apt state of its own: the system's is left alone, and
# root is not needed.
#   fetch.sh index STATE                   list the source packages of this machine's archives
#   fetch.sh unpack STATE PACKAGE FOLDER   unpack one; FOLDER/.origin says what it was
set -eu

fail() {
    echo "$*" >&2
    exit 1
}

archives() {
    # shellcheck disable=SC2016 # apt fills these in
    apt-get indextargets --format 'deb-src $(REPO_URI) $(RELEASE) $(COMPONENT)' "$@" \
        'Created-By: Packages' | sort -u
}

# Each archive has a list to itself. Where two hold one version, apt would ask only the first.
index() {
    rm -rf "${state:?}"/*
    mkdir -p "$state/lists/partial" "$state/cache/archives/partial" "$state/archives"
    lines=$(archives 'Origin: Debian')
    # Which archives are Debian's is not known where the system's lists have been deleted.
    [ -n "$lines" ] || lines=$(archives --no-release-info)
    echo "$lines" | split -l 1 --additional-suffix=.list - "$state/archives/"
    # The hooks would act on the system's cache.
    cat >"$state/apt.conf" <<END
#clear APT::Update::Pre-Invoke;
#clear APT::Update::Post-Invoke;
#clear APT::Update::Post-Invoke-Success;
Dir::Etc::SourceList "/dev/null";
Dir::Etc::SourceParts "/dev/null";
Dir::State::Lists "$state/lists";
Dir::Cache "$state/cache";
Dir::Cache::pkgcache "";
Dir::Cache::srcpkgcache "";
END
    apt-get -c "$state/apt.conf" -o Dir::Etc::SourceParts="$state/archives" -qq update \
        >"$state/log" 2>&1 || cat "$state/log" >&2
}

# in_archive LIST COMMAND...
in_archive() {
    list=$1 command=$2
    shift 2
    "$command" -c "$state/apt.conf" -o Dir::Etc::SourceList="$state/archives/$list" \
        --only-source "$@"
}

# VERSION@LIST for each copy of the package, the newest first.
copies() {
    for path in "$state"/archives/*.list; do
        in_archive "${path##*/}" apt-cache showsrc "$package" 2>/dev/null |
            sed -n "s/^Version: \(.*\)/\1@${path##*/}/p"
    done | sort -t @ -k 1,1rV
}

# download COPY [OPTION]. apt checks each file against the signed index.
download() {
    version=${1%@*}
    (cd "$downloads" && in_archive "${1#*@}" apt-get -qq source --download-only ${2:+"$2"} \
        "$package=$version") >>"$downloads/log" 2>&1
}

# A mirror may lack some files of a package. An older version with Debian's patches is then the
# next best thing, and the bare upstream tarball the last.
unpack() {
    downloads=$state/$package
    rm -rf "$downloads" "$folder"
    mkdir -p "$downloads" "$(dirname "$folder")"
    copies=$(copies)
    [ -n "$copies" ] || fail "apt knows of no source package $package."
    for copy in $copies; do
        download "$copy" || continue
        dpkg-source -q --no-check --no-copy -x "$downloads/${package}_${version#*:}.dsc" "$folder" \
            >/dev/null
        newest=${copies%%@*}
        [ "$version" = "$newest" ] ||
            echo "$package $newest could not be fetched, so $version is built."
        origin="Debian's source package $package $version"
        return
    done
    for copy in $copies; do
        rm -f "$downloads/$package"_*
        download "$copy" --tar-only || continue
        mkdir "$folder"
        # Beside the tarball may lie its signature, .asc.
        tar -xf "$downloads/$package"_*.orig.tar.*[!c] -C "$folder" --strip-components=1 \
            --no-same-owner
        echo "Debian's patches to $package $version could not be fetched; it is built without."
        origin="the upstream tarball of Debian's source package $package $version"
        return
    done
    cat "$downloads/log" >&2
    fail "The source package $package could not be fetched."
}

mkdir -p "$2"
state=$(cd "$2" && pwd)
if [ "$1" = index ]; then
    index
else
    package=$3 folder=$4
    unpack
    rm -rf "$downloads"
    echo "$origin" >"$folder/.origin"
fi
