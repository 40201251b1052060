#include "ui/export/animation_export.h"

#include "core/base/bad_input.h"
#include "core/platform/platform.h"
#include "ui/document/write_file.h"

#include <QFileInfo>
#include <QStandardPaths>

#include <csignal>

namespace frontlab::ui {
namespace {

QString suffixOf(const QString& path) {
    return QFileInfo(path).suffix().toLower();
}

QString frameNumber(int frame) {
    return QString::number(frame).rightJustified(4, u'0');
}

/// Left to itself, ffmpeg takes whichever codec it was built with, and players guess at the colours.
QStringList encodingOf(const QString& suffix) {
    if (suffix == "gif")
        return {"-vf", "split[a][b];[a]palettegen[p];[b][p]paletteuse"};
    // The usual pixel format of videos needs an even width and height.
    const QString sRgb =
        "-vf pad=ceil(iw/2)*2:ceil(ih/2)*2:color=white,scale=out_color_matrix=bt709:out_range=tv,"
        "format=yuv420p,setparams=colorspace=bt709:color_primaries=bt709:color_trc=iec61966-2-1 "
        "-colorspace bt709 -color_primaries bt709 -color_trc iec61966-2-1 -color_range tv ";
    return (sRgb + (suffix == "mp4" ? "-c:v libx264 -crf 18 -movflags +faststart"
                                    : "-c:v libvpx-vp9 -crf 24 -b:v 0"))
        .split(u' ');
}

[[noreturn]] void refuseToWrite(const QString& path, const QString& reason) {
    throw WriteFailure(
        QString("Cannot write %1: %2. Choose another folder or name.").arg(path, reason).toStdString());
}

/// Both are on one file system, where renaming replaces a file at once or not at all.
void moveInPlace(const QString& from, const QString& to) {
    std::error_code fault;
    std::filesystem::rename(nativePath(from), nativePath(to), fault);
    if (fault)
        refuseToWrite(to, QString::fromStdString(fault.message()));
}

} // namespace

AnimationExport::AnimationExport(const QString& path, int frames, int perSecond,
                                 std::function<QImage(int)> drawFrame, QObject* parent)
    : QObject(parent), path_(QFileInfo(path).absoluteFilePath()), video_(suffixOf(path) != "png"),
      frames_(frames), perSecond_(perSecond), drawFrame_(std::move(drawFrame)),
      scratch_(QFileInfo(path).absoluteDir().filePath(".frontlab-frames-XXXXXX")) {
    if (!QStringList{"png", "mp4", "webm", "gif"}.contains(suffixOf(path)))
        throw BadInput("Cannot tell the format of " + path.toStdString() +
                       ". End its name in .png, .mp4, .webm or .gif.");
    if (video_ && !canMakeVideo())
        throw BadInput("A video needs ffmpeg, which is not installed. Install it, or export PNG frames.");
    if (!scratch_.isValid())
        refuseToWrite(path, scratch_.errorString());
    connect(&ticker_, &QTimer::timeout, this, &AnimationExport::writeNext);
    connect(&encoder_, &QProcess::finished, this, [this](int code, QProcess::ExitStatus status) {
        if (code == 0 && status == QProcess::NormalExit)
            deliver();
        else
            emit finished("ffmpeg failed: " +
                          QString::fromUtf8(encoder_.readAllStandardError()).trimmed().right(300));
    });
    connect(&encoder_, &QProcess::errorOccurred, this, [this](QProcess::ProcessError error) {
        if (error == QProcess::FailedToStart)
            emit finished("ffmpeg did not start: " + encoder_.errorString());
    });
    platform::catchStopSignals();
    connect(&watch_, &QTimer::timeout, this, [this] {
        if (platform::stopSignalled())
            clearAway();
    });
    watch_.start(50);
    ticker_.start(0);
}

AnimationExport::~AnimationExport() {
    clearAway();
}

void AnimationExport::clearAway() {
    encoder_.disconnect(this);
    encoder_.kill();
    encoder_.waitForFinished();
    scratch_.remove();
    const bool toldToEnd = platform::stopSignalled();
    platform::releaseStopSignals();
    if (toldToEnd)
        std::raise(SIGTERM);
}

bool AnimationExport::canMakeVideo() {
    return !QStandardPaths::findExecutable("ffmpeg").isEmpty();
}

QString AnimationExport::framePath(int frame) const {
    return scratch_.filePath(frameNumber(frame) + ".png");
}

void AnimationExport::writeNext() {
    if (written_ == frames_) {
        ticker_.stop();
        return video_ ? encode() : deliver();
    }
    try {
        writeFile(framePath(written_), pngOf(drawFrame_(written_)));
    } catch (const std::exception& fault) {
        ticker_.stop();
        return emit finished(fault.what());
    }
    emit progressed(++written_);
}

void AnimationExport::encode() {
    QStringList arguments{"-nostdin", "-loglevel", "error", "-framerate", QString::number(perSecond_),
                          "-i",       "%04d.png"};
    encoder_.setWorkingDirectory(scratch_.path());
    encoder_.start("ffmpeg", arguments << encodingOf(suffixOf(path_)) << "video." + suffixOf(path_));
}

void AnimationExport::deliver() {
    try {
        if (video_)
            moveInPlace(scratch_.filePath("video." + suffixOf(path_)), path_);
        for (int frame = 0; !video_ && frame < frames_; ++frame)
            moveInPlace(framePath(frame), path_.chopped(4) + u'-' + frameNumber(frame) + ".png");
    } catch (const WriteFailure& fault) {
        return emit finished(fault.what());
    }
    emit finished({});
}

} // namespace frontlab::ui
